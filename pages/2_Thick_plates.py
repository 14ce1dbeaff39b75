from platecore.dashboard import page
from platecore.study import topics

page.show(topics.THICK)
