# Czech. docs/languages.md describes the keys.
numbers:
  percent: [procent, procenta, procento, procenty, procentech, procentům]
  range: [až]
  corrections:
    '^jedna tisíc': tisíc
    'dvě tisíce': dva tisíce
    'milión': milion
    '\bdva miliardy': dvě miliardy
    'miliardů': miliard
    '\bdvě milion': dva milion
  variants:
    '\b(\w+cet|\w+desát) (?:jeden|jedna)\b': ['jedna$1']
    '\b(\w+cet|\w+desát) (dva|tři|čtyři|pět|šest|sedm|osm|devět)\b': ['${2}a$1']
    '\b(\w+ceti|\w+desáti) (pět|šest|sedm|osm)i\b': ['${2}a$1']
    '^tisíc devět set': [devatenáct set]
    '^tisíc osm set': [osmnáct set]
    '^tisíc$': [tisíce]
    '^jeden milion': [milion]
    ' čárka ': [' celé ', ' celých ', ' celá ']
  # Genitive, dative, locative, instrumental, and then the feminine forms.
  cardinal_forms:
    jeden: [jednoho, jednomu, jednom, jedním, jedné, jednu, jednou]
    dva: [dvou, dvěma, dvou, dvěma]
    dvě: [dvou, dvěma, dvou, dvěma]
    tři: [tří, třem, třech, třemi]
    čtyři: [čtyř, čtyřem, čtyřech, čtyřmi]
    devět: [devíti]
    sedm: [sedmi]
    osm: [osmi]
    -t: [ti]
    sto: [sta, stu, stu, stem]
    dvě stě: [dvou set, dvěma stům, dvou stech, dvěma sty]
    sta: [set, stům, stech, sty]
    set: [set, stům, stech, sty]
    tisíce: [tisíc, tisícům, tisících, tisíci]
    tisíc: [tisíc, tisícům, tisících, tisíci]
    jeden milion: [milionu, milionu, milionu, milionem]
    miliony: [milionů, milionům, milionech, miliony]
    milionů: [milionů, milionům, milionech, miliony]
    jedna miliarda: [miliardy, miliardě, miliardě, miliardou, miliardu]
    miliardy: [miliard, miliardám, miliardách, miliardami]
    miliard: [miliard, miliardám, miliardách, miliardami]
  ordinals:
    nula: nultý
    jeden: první
    dva: druhý
    tři: třetí
    čtyři: čtvrtý
    pět: pátý
    šest: šestý
    sedm: sedmý
    osm: osmý
    devět: devátý
    deset: desátý
    -áct: áctý
    -cet: cátý
    -desát: desátý
    sto: stý
  ordinal_forms:
    -ý: [ého, é, á, ém, ou, ým, ému, ých]
    -í: [ího, í, í, ím, í, ím, ímu, ích]
