# docker compose -f docker/compose.yaml up
services:
  desktop:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    image: waypane
    ports:
      - 127.0.0.1:8080:8080
    environment:
      # Passed on if it is set. Otherwise the desktop makes a token, and prints it in its URL.
      - WAYPANE_TOKEN
    volumes:
      - home:/home/waypane
    read_only: true
    tmpfs:
      - /tmp:mode=1777
    # For the browser in the desktop. waypane itself keeps nothing in /dev/shm.
    shm_size: 512m
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true

volumes:
  home:
