"""The course as one HTML file: `contents` builds its lessons, and `page` puts it together."""
