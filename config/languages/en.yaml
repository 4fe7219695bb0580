# English
voices: [en-us, en-gb]
