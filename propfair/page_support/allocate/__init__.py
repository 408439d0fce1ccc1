"""The Allocate page.

`controls` sets the rules, and `show` solves. `report` reads the result, `findings` and `wishes` put
it into words, and `sheets` and `screen` lay it out for a download and for the browser.
"""
