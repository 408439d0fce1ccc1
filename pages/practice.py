"""Problems without end, which are marked in the browser."""

from propfair.page_support.practice import show_practice
from propfair.samples import sample
from propfair.ui.page import open_page

with open_page("practice", sample("customers-and-products")) as page:
    show_practice(page)
