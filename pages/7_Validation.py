from platecore.dashboard import validation

validation.show()
