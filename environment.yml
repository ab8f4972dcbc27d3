# From this folder: conda env create -f environment.yml
name: rcfatigue
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .[book,dev]
