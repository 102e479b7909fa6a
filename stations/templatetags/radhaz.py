"""Template filters for the product's own number formats and names."""

from django import template

from stations import display
from stations.calculation import rounding
from stations.vocabulary import STATUS_NAMES

register = template.Library()
register.filter("plain", rounding.plain)
register.filter("decibels", rounding.decibels)
register.filter("counted", display.counted)
register.filter("status_name", lambda status: STATUS_NAMES[status])
