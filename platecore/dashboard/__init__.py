"""The pages' shared parts. This is the only Streamlit code in the package."""
