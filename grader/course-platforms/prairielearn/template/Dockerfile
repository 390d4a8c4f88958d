# One image serves every C and C++ question, since heapgrade and the lab travel in the question's tests/ folder.
#   docker build --platform linux/amd64 -t ACCOUNT/heapgrade . && docker push ACCOUNT/heapgrade
FROM node:22-bookworm-slim
RUN apt-get update \
  && apt-get install -y --no-install-recommends g++ valgrind bubblewrap nasm \
  && rm -rf /var/lib/apt/lists/*
