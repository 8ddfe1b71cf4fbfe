format: jb-book
root: book/intro.md
parts:
  - caption: Foundations
    numbered: 1
    chapters:
      - file: book/01-fuzzy-sets.ipynb
      - file: book/02-judging-forecasts.ipynb
  - caption: The papers
    numbered: 1
    chapters:
      - file: book/03-song-chissom.ipynb
      - file: book/04-chen.ipynb
