// Replaces `view` and `render` in a build that leaves the viewer out.
#include "src/cli/command.h"

static const char SUMMARY[] = "(left out of this build)";
static const char ADVICE[] = "this pronav was built without its viewer; in its source folder, "
                             "'./dev build -DPRONAV_VIEWER=ON' builds one that has it";

const pn_command pn_view_command = {.name = "view", .summary = SUMMARY, .unavailable = ADVICE};
const pn_command pn_render_command = {.name = "render", .summary = SUMMARY, .unavailable = ADVICE};
