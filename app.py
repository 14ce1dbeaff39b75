from platecore.dashboard import home

home.show()
