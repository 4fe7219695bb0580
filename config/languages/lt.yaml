# Lithuanian. config/profile.schema.json describes the keys.
alphabet: aąbcčdeęėfghiįyjklmnoprsštuųūvzž
numbers:
  corrections:
    '\b(du|trys|keturi|penki|šeši|septyni|aštuoni|devyni) (milijon|milijard)ų': $1 ${2}ai
