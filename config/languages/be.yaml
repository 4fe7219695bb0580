# Belarusian. docs/profiles.md describes the keys.
# ICU too writes a Latin i.
fold: {i: і}
