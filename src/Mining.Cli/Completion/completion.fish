# In ~/.config/fish/config.fish: mining completion fish | source
complete --command mining --keep-order --arguments '(mining completion --line (commandline --current-process --cut-at-cursor | string collect) 2>/dev/null)'
