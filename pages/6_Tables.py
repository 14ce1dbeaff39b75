from platecore.dashboard import tables

tables.show()
