format: jb-book
root: book/welcome
parts:
  - caption: Start here
    chapters:
      - file: book/scoreboard
      - file: book/running
  - caption: Remaining life
    chapters:
      - file: notebooks/remaining-life/1_sn_curve
      - file: notebooks/remaining-life/2_pf_curve
      - file: notebooks/remaining-life/3_sensitivity
      - file: notebooks/remaining-life/4_inspection
  - caption: Reference
    chapters:
      - file: book/model
      - file: book/api
      - file: book/editing
      - file: book/benchmarks
      - file: book/bibliography
