// SPDX-License-Identifier: GPL-2.0-only

#include "png.h"

#include "ns3/indoor-channel-error.h"

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::indoorchannel
{

std::string
ConvertToPng(const std::string& svg)
{
    using File = std::unique_ptr<FILE, int (*)(FILE*)>;
    const File in(std::tmpfile(), std::fclose);
    const File out(std::tmpfile(), std::fclose);
    if (!in || !out || std::fwrite(svg.data(), 1, svg.size(), in.get()) != svg.size() ||
        std::fseek(in.get(), 0, SEEK_SET) != 0)
    {
        throw IndoorChannelError("cannot write a temporary file for the PNG picture");
    }
    const pid_t child = fork();
    if (child == 0)
    {
        dup2(fileno(in.get()), STDIN_FILENO);
        dup2(fileno(out.get()), STDOUT_FILENO);
        // Twice the screen's resolution is enough for print.
        execlp("rsvg-convert", "rsvg-convert", "--zoom=2", "--unlimited", nullptr);
        _exit(1);
    }
    int status = 1;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
    {
    }
    if (status != 0 || std::fseek(out.get(), 0, SEEK_SET) != 0)
    {
        throw IndoorChannelError("PNG needs the program rsvg-convert, which is missing or failed; "
                                 "install librsvg2-bin (or librsvg), or write SVG");
    }
    std::string png;
    std::array<char, 65536> block{};
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), out.get()))
    {
        png.append(block.data(), count);
    }
    return png;
}

} // namespace ns3::indoorchannel
