# MakePlus completion for make, in fish.
# Options, and projects without MakePlus, are left to fish's own.

function __makeplus_complete
    set -l before (commandline -opc)
    set -l name $before[1]
    set -e before[1]
    set -l typed (commandline -ct | string unescape)
    make+ --complete="$name" -- $before "$typed" 2>/dev/null
end

# Fish loads only the first file for a command, and this may be it.
# Asking for a folder loads that file, and runs no make.
function __makeplus_load_other
    complete -C 'make -C /dev/null/' >/dev/null
    functions -q __fish_complete_make_targets __fish_print_make_targets; and return
    for folder in $fish_complete_path
        if test -r $folder/make.fish; and not string match -q '*MakePlus completion*' <$folder/make.fish
            source $folder/make.fish
            return
        end
    end
    status get-file completions/make.fish 2>/dev/null | source
end

if not set -q __makeplus_loaded
    set -g __makeplus_loaded 1
    __makeplus_load_other
    # Fish's own completion finds targets by running make, which would run checks.
    if functions -q __fish_print_make_targets
        functions -c __fish_print_make_targets __makeplus_other
        function __fish_print_make_targets
            __makeplus_complete >/dev/null; or __makeplus_other $argv
        end
    end
    complete -c make -a '(__makeplus_complete)'
    complete -c make+ -a '(__makeplus_complete)'
end
