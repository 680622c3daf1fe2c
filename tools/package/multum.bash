# Bash completion for multum. It uses the bash-completion package if that is loaded.
# shellcheck shell=bash

# Offers those of the words in $1 that begin with $2.
_multum_offer() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$1" -- "$2")
}

_multum_offer_files() {
    compopt -o filenames 2>/dev/null
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$1")
}

_multum_offer_boards() {
    _multum_offer "$("$1" boards 2>/dev/null | awk '{ print $1 }')" "$2"
    _multum_offer_files "$2"
}

_multum_offer_keys() {
    compopt -o nospace 2>/dev/null
    _multum_offer "$("$1" boards multum 2>/dev/null |
        awk -F '[][ =]' '/^\[/ { section = $2 } /^[a-z]/ { print section "." $1 "=" }')" "$2"
}

# Completes $3 as the value of an option of the program $1, whose help calls the value $2.
_multum_offer_value() {
    case $2 in
    KEY=*) [[ $3 == *=* ]] || _multum_offer_keys "$1" "$3" ;;
    'NAME|FILE') _multum_offer_boards "$1" "$3" ;;
    *FILE* | *CAPTURE* | *DIR*) _multum_offer_files "$3" ;;
    [a-z]*) _multum_offer "${2//|/ }" "$3" ;;
    esac
}

# Completes $2 as part of another program's command line, which starts at word $1.
_multum_offer_program() {
    if declare -F _command_offset >/dev/null; then
        _command_offset "$1"
    elif (($1 == COMP_CWORD)) && [[ $2 != */* ]]; then
        mapfile -t COMPREPLY < <(compgen -c -- "$2")
    else
        _multum_offer_files "$2"
    fi
}

_multum() {
    # Each command's options, as NAME=VALUE; a flag has no VALUE.
    local -A commands=(
        # The table goes here.
    )
    local multum=${COMP_WORDS[0]} command=${COMP_WORDS[1]} current=${COMP_WORDS[COMP_CWORD]}
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        _multum_offer "${!commands[*]} --help --version" "$current"
        return
    fi

    local -A values=()
    local -a rows
    local row
    read -ra rows <<<"${commands[$command]-}"
    for row in "${rows[@]}"; do
        values[${row%%=*}]=${row#*=}
    done

    # Bash splits words at "=". `wanted` is the value that the next word gives, if any.
    local at word wanted=''
    for ((at = 2; at < COMP_CWORD; at++)); do
        word=${COMP_WORDS[at]}
        if [[ $word == = ]]; then
            wanted=${wanted:-VALUE}
        elif [[ $wanted ]]; then
            wanted=''
        elif [[ $word == -- ]]; then
            _multum_offer_program $((at + 1)) "$current"
            return
        elif [[ $word == -* ]]; then
            wanted=${values[$word]-}
        elif [[ $command == run ]]; then
            _multum_offer_program "$at" "$current"
            return
        fi
    done

    if [[ $wanted ]]; then
        _multum_offer_value "$multum" "$wanted" "${current#=}"
    elif [[ $current == = ]]; then
        return
    elif [[ $current == -* ]]; then
        _multum_offer "${!values[*]}" "$current"
    else
        case $command in
        run) _multum_offer_program "$COMP_CWORD" "$current" ;;
        demo) _multum_offer "$("$multum" demo --list 2>/dev/null)" "$current" ;;
        boards) _multum_offer_boards "$multum" "$current" ;;
        *) _multum_offer_files "$current" ;;
        esac
    fi
}

complete -F _multum multum
