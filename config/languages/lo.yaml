# Lao. Written by a model, and not checked by a speaker. config/profile.schema.json describes the keys.
numbers:
  # ICU 72 has Thai words for the hundreds and above.
  decimal_mark: ຈຸດ
  words:
    {0: ສູນ, 1: ໜຶ່ງ, 2: ສອງ, 3: ສາມ, 4: ສີ່, 5: ຫ້າ, 6: ຫົກ, 7: ເຈັດ, 8: ແປດ, 9: ເກົ້າ, 10: 'ສິບ[ {rest}]',
     20: 'ຊາວ[ {rest}]', 30: 'ສາມ ສິບ[ {rest}]', 40: 'ສີ່ ສິບ[ {rest}]', 50: 'ຫ້າ ສິບ[ {rest}]',
     60: 'ຫົກ ສິບ[ {rest}]', 70: 'ເຈັດ ສິບ[ {rest}]', 80: 'ແປດ ສິບ[ {rest}]', 90: 'ເກົ້າ ສິບ[ {rest}]',
     100: '{count} ຮ້ອຍ[ {rest}]', 1000: '{count} ພັນ[ {rest}]', 100000: '{count} ແສນ[ {rest}]',
     1000000: '{count} ລ້ານ[ {rest}]'}
  corrections:
    '(?<=(?:ສິບ|ຊາວ) )ໜຶ່ງ': ເອັດ
