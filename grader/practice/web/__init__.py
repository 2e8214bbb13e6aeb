"""The practice site: Flask on waitress."""
