# English. config/profile.schema.json describes the keys.
voices: [en-us, en-gb]
alphabet: abcdefghijklmnopqrstuvwxyz
abbreviations:
  Mr: mister
  Mr.: mister
  Mrs: missus
  Mrs.: missus
  Dr: [doctor, drive]
  Dr.: [doctor, drive]
  St.: [saint, street]
  Prof.: professor
  Sen.: senator
  Gov.: governor
  Jr.: junior
  Sr.: senior
  e.g.: [for example, e g]
  i.e.: [that is, i e]
  etc.: et cetera
  vs.: versus
  vs: versus
  '&': and
  '+': plus
  '=': equals
  '§': section
units:
  '%': [percent, per cent]
  $ USD US$: {one: dollar, other: dollars, cents: ['and # cents', cents, cent]}
  € EUR: {one: euro, other: euros, cents: ['and # cents', cents, cent]}
  £ GBP: {one: pound, other: pounds, cents: ['and # pence', pence]}
  bn ¤b ¤B: billion
  ¤m ¤M: million
  ¤k ¤K: thousand
  ft: {one: foot, other: feet}
  lb lbs: {one: pound, other: pounds}
numbers:
  suffixes: s
  full_hour: ["o'clock", '']
  contexts:
    - {follows: '<month>', number: '^\d{1,2}\.?$', form: ordinal}
    - {follows: 'in|since|until|year|<month>', number: '^\d{4}\.?$', precedes: '(?!\w+s\b).*', form: year}
    - {number: '^1[1-7]\d\d$', precedes: '\w{3,}s|people|men|women|children', form: cardinal}
    - {number: '^\d{4}.?s', form: year}
  corrections:
    'tys$': ties
  range: [to]
  variants:
    '^one (?=hundred|thousand|million|billion)': ['a ']
    '(?<= )zero(?= )': [oh]
    '^zero point': [point, nought point]
    '^two thousand (?=ten|eleven|twelve|\w+teen|twenty)': ['twenty ']
