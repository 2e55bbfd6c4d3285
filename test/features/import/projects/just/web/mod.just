app := "site"
export SEEN_PART := "web"

# Bundle it
build kind="min": check
    note {{app}} {{kind}}

check:
    note check
