# Serbian, in both scripts. config/profile.schema.json describes the keys.
# A label keeps the script of its page. With 'keep_script: false' in a workspace's profile, all labels are in Latin letters.
alphabet: abcčćdđefghijklmnoprsštuvzž
fold: {ð: đ, ǆ: dž, ǉ: lj, ǌ: nj}
keep_script: true
transliteration:
  {а: a, б: b, в: v, г: g, д: d, ђ: đ, е: e, ж: ž, з: z, и: i, ј: j, к: k, л: l, љ: lj, м: m, н: n, њ: nj, о: o, п: p, р: r,
   с: s, т: t, ћ: ć, у: u, ф: f, х: h, ц: c, ч: č, џ: dž, ш: š}
abbreviations:
  npr.: na primer
  itd.: i tako dalje
  tj.: to jest
  tzv.: [takozvani, takozvana, takozvane, takozvanog, takozvano, takozvanih, takozvanu]
  dr: [doktor, doktora, doktorka]
  prof.: [profesor, profesora, profesorka]
  br.: [broj, broja, broju]
  god.: [godine, godina, godini]
  '&': i
  '+': plus
units:
  '%': [posto, odsto, procenata, procenta]
  din. RSD: {one: dinar, other: dinara}
  £ GBP: {gender: feminine, one: [funta, funtu], few: funte, other: funti}
  mil.: {one: milion, other: miliona}
  mlrd.: {gender: feminine, one: milijarda, few: milijarde, other: milijardi}
numbers:
  range: [do]
  contexts:
    - {number: '^\d{1,2}\.$', precedes: '<month>|(janu|febru)ara|(mart|april|maj|jun|jul|avgust)a|\w+bra', form: genitive}
    - {number: '^(1[89]|20)\d\d\.$', precedes: 'godini', form: ordinal dative}
    - {number: '^(1[89]|20)\d\d\.$', precedes: 'godinu', form: ordinal object}
    - {number: '^(1[89]|20)\d\d\.$', precedes: 'godina', form: ordinal feminine}
    - {number: '^(1[89]|20)\d\d\.$', form: ordinal yearly}
    - {follows: 'u|na|o', number: '\.$', precedes: '\w+u', form: locative}
    - {number: '(?<!1)1$|\.$', precedes: '\w{3,}a', form: feminine}
    - {number: '(?<!1)1$', precedes: 'godinu|kunu|minutu|osobu|sekundu', form: object}
    - {number: '(?<!1)2$', precedes: '\w{3,}e', form: feminine}
  corrections:
    '^jedna hiljadu': hiljadu
    '\b(dve|tri|četiri) hiljada': $1 hiljade
    '(?<!jedan) milion\b': ' miliona'
    'jedan milijarda': jedna milijarda
    '\bdva milijarda': dve milijarde
    '\b(tri|četiri) milijarda': $1 milijarde
    '(?<!jedna) milijarda': ' milijardi'
    '(?<=deset) i (?=(prv|drug|treć|četvrt|pet|šest|sedm|osm|devet)i$)': ' '
  variants:
    '(?<=deset) i ': [' ']
    'šeststo': [šesto]
    ' koma ': [' zarez ', ' zapeta ']
    '^jedan milion': [milion]
  cardinal_columns: [object]
  cardinal_forms:
    jedan: [jednu, jednog, jedne, jednom, jednoj, jednim]
  # ICU's ordinals go wrong from a hundred on.
  ordinal_tail: '\S+'
  ordinals:
    {jedan: prvi, dva: drugi, tri: treći, četiri: četvrti, pet: peti, šest: šesti, sedam: sedmi, osam: osmi, devet: deveti,
     deset: deseti, -aest: aesti, -deset: deseti, sto: stoti, -sto: stoti, hiljadu: hiljaditi, hiljade: hiljaditi}
  ordinal_columns: [yearly, genitive, feminine, neuter, locative, dative, object, instrumental, plural]
  ordinal_forms:
    -i: [e, og, a, o, om, oj, u, im, ih]
    treći: [treće, trećeg, treća, treće, trećem, trećoj, treću, trećim, trećih]
