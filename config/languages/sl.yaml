# Slovene. config/profile.schema.json describes the keys.
alphabet: abcčdefghijklmnoprsštuvzž
units:
  '%': {one: odstotek, two: odstotka, few: [odstotke, odstotki, odstotka], other: odstotkov}
numbers:
  range: [do]
  decimal_mark: [cela, vejica, celih]
  # ICU's Slovene has Croatian words, and the tens before the ones.
  words:
    {0: nič, 1: ena, 2: dva, 3: tri, 4: štiri, 5: pet, 6: šest, 7: sedem, 8: osem, 9: devet, 10: deset, 11: enajst, 12: dvanajst,
     13: trinajst, 14: štirinajst, 15: petnajst, 16: šestnajst, 17: sedemnajst, 18: osemnajst, 19: devetnajst,
     20: '[{rest}in]dvajset', 30: '[{rest}in]trideset', 40: '[{rest}in]štirideset', 50: '[{rest}in]petdeset',
     60: '[{rest}in]šestdeset', 70: '[{rest}in]sedemdeset', 80: '[{rest}in]osemdeset', 90: '[{rest}in]devetdeset',
     100: '{count}sto[ {rest}]', 1000: '{count} tisoč[ {rest}]', 1000000: '{count} milijonov[ {rest}]',
     1000000000: '{count} milijard[ {rest}]'}
  corrections:
    'enasto': sto
    'dvasto': dvesto
    '^ena tisoč': tisoč
    '^ena milijonov': en milijon
    '^dva milijonov': dva milijona
    '^(tri|štiri) milijonov': $1 milijone
    '^ena milijard\b': ena milijarda
    '^dva milijard\b': dve milijardi
    '^(tri|štiri) milijard\b': $1 milijarde
  cardinal_columns: [masculine, feminine, neuter]
  cardinal_forms:
    ena: [en, ena, eno]
    dva: [dva, dve]
