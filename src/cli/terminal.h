// What a terminal says of itself.
#ifndef PN_CLI_TERMINAL_H
#define PN_CLI_TERMINAL_H

#include <sys/ioctl.h>

// `otherwise` if the descriptor is no terminal, or one of no stated width.
static inline int pn_terminal_columns(int descriptor, int otherwise)
{
    struct winsize size;
    return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : otherwise;
}

#endif
