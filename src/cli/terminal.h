// The width of a terminal.
#ifndef PN_CLI_TERMINAL_H
#define PN_CLI_TERMINAL_H

#include <sys/ioctl.h>

// Returns `otherwise` if the descriptor is not a terminal, or if its width is unknown.
static inline int pn_terminal_columns(int descriptor, int otherwise)
{
    struct winsize size;
    return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : otherwise;
}

#endif
