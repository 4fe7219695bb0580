# Croatian. docs/languages.md describes the keys.
numbers:
  percent: [posto]
  range: [do]
  corrections:
    # ICU builds the hundreds and thousands of an ordinal on the wrong stem.
    '\b(|dvje|tri|četiri|pet|sedam|osam|devet)st(?= )': ${1}sto
    '(?<=^tisuću )šest(?= )': šeststo
    '\b(|dvje|tri|četiri|pet|sedam|osam|devet)sti$': ${1}stoti
    'tisuće([ioa])$': tisućit$1
    '\b(dvije|tri|četiri) tisuću': $1 tisuće
    '(?<= )tisuću': tisuća
  variants:
    '(?<=deset) i ': [' ']
    '\b(dvje|tri)sto\b': ['${1}sta']
    'šeststo': [šesto]
    ' zarez ': [' cijela ', ' cijelih ']
  cardinal_forms:
    jedan: [jednu, jednog, jedne, jednom, jednoj, jednim]
    dva: [dvaju, dviju, dvama, dvjema]
    tri: [triju, triju, trima]
  ordinal_forms:
    -i: [e, og, oga, om, oj, u, im, ih]
    treći: [treće, trećeg, trećega, trećem, trećoj, treću, trećim, trećih]
    tri: [tri]
    četiri: [četiri]
