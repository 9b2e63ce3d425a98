format: jb-book
root: index
parts:
  - caption: MBWOA
    numbered: 1
    chapters:
      - file: 09-whole-algorithm
