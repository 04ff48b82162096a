#include "src/viewer/gl/film.h"

#include "base/child.h"
#include "base/error.h"
#include "base/number.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

// Flat colours need no dithering. Without it, each frame stores only the part that changed.
static const char GIF_FILTER[] =
    "split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none:diff_mode=rectangle";

// Video players need even dimensions, and guess between BT.601 and BT.709 if the file names
// neither.
static const char MP4_FILTER[] =
    "pad=ceil(iw/2)*2:ceil(ih/2)*2:color=white,scale=out_color_matrix=bt709,format=yuv420p";

// Returns 0, or an errno.
static int start_encoder(pn_film *film, pn_film_format format, int input)
{
    char size[32];
    snprintf(size, sizeof size, "%dx%d", format.width, format.height);
    pn_numeral rate = pn_numeral_brief(format.rate);

    // The prefix stops ffmpeg from reading the name as an option or a URL.
    char file[PATH_MAX + sizeof "file:"];
    snprintf(file, sizeof file, "file:%s", film->output.temporary);
    const char *target = film->output.temporary[0] ? file : "pipe:1";

#define INPUT                                                                                   \
    "ffmpeg", "-loglevel", "error", "-xerror", "-y", "-f", "rawvideo", "-pixel_format", "rgb0", \
        "-video_size", size, "-framerate", rate.text, "-i", "pipe:0"
    const char *gif[] = {INPUT, "-filter_complex", GIF_FILTER, "-f", "gif", target, NULL};
    const char *mp4[] = {INPUT, "-vf",       MP4_FILTER,   "-colorspace", "bt709", "-crf", //
                         "20",  "-movflags", "+faststart", "-f",          "mp4",   target, NULL};
#undef INPUT
    pn_child_streams streams = {input, fileno(film->output.stream), fileno(film->error_log)};
    return pn_child_start(&film->encoder, format.is_gif ? gif : mp4, NULL, streams);
}

bool pn_film_open(pn_film *film, const char *path, pn_film_format format, pn_error *error)
{
    *film = (pn_film){.frame_size = 4 * (size_t)format.width * format.height};
    if (!pn_output_open(&film->output, path, error))
        return false;
    int ends[2];
    film->error_log = tmpfile();
    if (!film->error_log || pipe(ends) != 0)
        return pn_fail(error, "cannot start ffmpeg: %s", strerror(errno));
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    film->frames = fdopen(ends[1], "wb");
    int fault = film->frames ? start_encoder(film, format, ends[0]) : errno;
    close(ends[0]);
    if (!film->frames)
        close(ends[1]);
    if (!fault)
        return true;
    film->encoder = 0;
    if (fault == ENOENT)
        return pn_fail(error,
                       "%s: a film needs ffmpeg, which is not on the PATH; install it, or "
                       "ask for a .png",
                       path);
    return pn_fail(error, "cannot start ffmpeg: %s", strerror(fault));
}

// Closes the encoder's input, waits for it, and returns whether it succeeded.
static bool await_encoder(pn_film *film)
{
    bool sent = film->frames && fclose(film->frames) == 0;
    film->frames = NULL;
    int status = -1;
    while (film->encoder && waitpid(film->encoder, &status, 0) < 0 && errno == EINTR)
        continue;
    film->encoder = 0;
    return sent && status == 0;
}

static bool fail_encoder(pn_film *film, pn_error *error)
{
    char line[400];
    if (fseek(film->error_log, 0, SEEK_SET) != 0 || !fgets(line, sizeof line, film->error_log))
        return pn_fail(error, "%s: ffmpeg stopped, and gave no reason", film->output.name);
    line[strcspn(line, "\n")] = '\0';
    return pn_fail(error, "%s: ffmpeg failed: %s", film->output.name, line);
}

bool pn_film_add(pn_film *film, const uint8_t *pixels, pn_error *error)
{
    if (fwrite(pixels, film->frame_size, 1, film->frames) == 1)
        return true;
    await_encoder(film);
    return fail_encoder(film, error);
}

// Some versions of ffmpeg exit with 0 after a failed write, but all of them print an error.
bool pn_film_commit(pn_film *film, pn_error *error)
{
    if (!await_encoder(film) || lseek(fileno(film->error_log), 0, SEEK_END) > 0)
        return fail_encoder(film, error);
    return pn_output_commit(&film->output, error);
}

void pn_film_discard(pn_film *film)
{
    if (film->encoder)
        kill(film->encoder, SIGKILL);
    await_encoder(film);
    if (film->error_log)
        fclose(film->error_log);
    film->error_log = NULL;
    pn_output_discard(&film->output);
}
