# Hebrew. espeak-ng's voice has vowels only for the few words in its dictionary.
pronunciation: letters
