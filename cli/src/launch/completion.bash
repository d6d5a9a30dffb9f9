# shellcheck shell=bash
# Completes repfarm's commands and options in bash and zsh. Source it once repfarm is on the PATH.
eval "$(repfarm completion)"
