# English. docs/languages.md describes the keys.
voices: [en-us, en-gb]
numbers:
  percent: [percent, per cent]
  range: [to]
  variants:
    '^one (?=hundred|thousand|million|billion)': ['a ']
    '(?<= )zero(?= )': [oh]
    '^zero point': [point, nought point]
    '^two thousand (?=ten|eleven|twelve|\w+teen|twenty)': ['twenty ']
