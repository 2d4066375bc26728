"""Reading a page as a reader would."""

from bs4 import BeautifulSoup


def parse(html):
    return BeautifulSoup(html, "html.parser")


def text(element):
    return " ".join(element.get_text().split())


def texts(element, selector):
    return [text(found) for found in element.select(selector)]


def rows(table):
    return [texts(row, "th, td") for row in table.select("tr")]
