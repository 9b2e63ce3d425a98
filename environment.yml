# The list of packages is in pyproject.toml. Run this from the top of the repository.
name: mbwoa_edu
channels:
  - conda-forge
dependencies:
  - python=3.12
  - pip
  - pip:
      - --editable .[lab]
