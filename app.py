"""The entry point: `streamlit run app.py`."""

from propfair.ui.router import route

route()
