"""One case as the pages see it: its inputs, link, answer, charts and report. No Streamlit."""
