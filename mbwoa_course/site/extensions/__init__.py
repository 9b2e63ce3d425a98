"""The Sphinx extensions that ``_config.yml`` names, and the notebooks for Colab."""
