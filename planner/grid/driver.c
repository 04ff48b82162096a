#include "planner/grid/driver.h"

enum {
    HALF_TURN = 2
};

// Indexed by the number of clockwise quarter turns.
static const pn_drive_command COMMANDS[PN_STRAIGHT_MOVES] = {
    {"forward", 1, 1, 0},
    {"right", 1, 0.5, 0},
    {"turn", -1, 1, 0},
    {"left", 0.5, 1, 0},
};

pn_driver pn_driver_start(const pn_round *round)
{
    for (size_t i = 0; i < round->stops.count; i++)
        if (round->stops.items[i].route.count > 0)
            return (pn_driver){.at = round->kitchen,
                               .heading = round->stops.items[i].route.items[0]};
    return (pn_driver){.at = round->kitchen, .heading = PN_UP};
}

bool pn_driver_next(pn_driver *driver, const pn_stop *stop, pn_drive_command *command)
{
    const pn_moves *route = &stop->route;
    int quarters = HALF_TURN;
    if (driver->moves_made < route->count) {
        quarters = (route->items[driver->moves_made] - (int)driver->heading) & 3;
    } else if (stop->kind == PN_TABLE && !driver->has_turned) {
        driver->has_turned = true;
    } else {
        *driver = (pn_driver){.at = driver->at, .heading = driver->heading};
        return false;
    }

    *command = COMMANDS[quarters];
    driver->heading = pn_move_turned(driver->heading, quarters);
    while (quarters == 0 && driver->moves_made < route->count &&
           route->items[driver->moves_made] == driver->heading) {
        driver->at = pn_cell_after(driver->at, driver->heading);
        driver->moves_made++;
        command->cells++;
    }
    return true;
}
