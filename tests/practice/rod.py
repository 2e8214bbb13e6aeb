"""A problem with fixed values, and a browser without a screen, for the practice tests.

T = 100 N·m, d = 20 mm, L = 1 m and G = 75 GPa. By hand: J = 15708 mm⁴, τ = 63.66 MPa and φ = 4.863°.
"""

import html
import re

from tests.problems import write_rod

FIXED = {
    'title = "Rod"': 'title = "Rod"\ntopic = "stress"\nlevel = 1',
    '{ si = "40 to 200 by 5 N*m", us = "30 to 150 by 5 lbf*ft" }': '"100 N*m"',
    "16 to 30 by 1 mm": "20 mm",
    "0.6 to 2.4 by 0.1 m": "1 m",
    'unit = "mm^4"': 'unit = "mm^4"\nwhy = "The section is a circle."\nask = "Find the polar moment."',
    'says = "This uses $I$."': 'says = "This is the second moment $I$."',
}
RIGHT = {"J": "15708", "tau": "63.66", "phi": "4.863"}
KEYS = ("15710", "63.66", "4.863")
"""As a solution prints them."""
MISTAKE = "This is the second moment"
ROD = "/problems/rod?units=si&seed=one"


def write_bank(folder, changes=None):
    return write_rod(folder, FIXED | (changes or {})).parent


def words(page):
    """What a reader sees, without the figures."""
    return " ".join(html.unescape(re.sub(r"(?s)<svg.*?</svg>|<[^>]*>", "", page)).split())


class Student:
    """Opens a page and sends its form back, as a browser without JavaScript does."""

    def __init__(self, app):
        self.client = app.test_client()

    def open(self, address):
        response = self.client.get(address, follow_redirects=True)
        assert response.status_code == 200
        return response.text

    def read(self, address):
        return words(self.open(address))

    def send(self, address, fields):
        page = self.open(address)
        action = html.unescape(re.search(r'method="post" action="([^"]*)"', page)[1])
        hidden = dict(re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', page))
        return self.client.post(action, data=hidden | fields, follow_redirects=True)

    def press(self, address, **fields):
        response = self.send(address, fields)
        assert response.status_code == 200
        return words(response.text)

    def check(self, part, typed, address=ROD):
        return self.press(address, check=part, **{f"answer-{part}": typed})
