# The dynamic configuration of the Temporal server in docker-compose.yml. Mining needs only the defaults.
{}
