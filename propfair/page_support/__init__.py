"""Streamlit code that only one page uses. Each module is named after its file in `pages/`."""
