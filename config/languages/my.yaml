# Burmese. espeak-ng's voice leaves out most vowels.
pronunciation: letters
