# Belarusian. config/profile.schema.json describes the keys.
# ICU too writes a Latin i.
fold: {i: і}
