// SPDX-License-Identifier: GPL-2.0-only

#include "importer.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <sys/wait.h>
#include <system_error>
#include <unistd.h>

namespace ns3::indoorchannel
{

namespace
{

std::string g_programPath;

} // namespace

void
SetProgramPath(const std::string& path)
{
    g_programPath = path;
}

void
RunImporter(std::vector<std::string> words)
{
    namespace fs = std::filesystem;
    const std::string name = "indoor-channel-import";
    std::error_code absent;
    const fs::path program =
        fs::exists("/proc/self/exe", absent) ? "/proc/self/exe" : g_programPath;
    const fs::path beside = fs::canonical(program, absent).replace_filename(name);
    words.insert(words.begin(), !absent && fs::exists(beside, absent) ? beside.string() : name);
    std::vector<char*> argv(words.size() + 1);
    std::transform(words.begin(), words.end(), argv.begin(), [](std::string& word) {
        return word.data();
    });
    execvp(argv[0], argv.data());
    throw IndoorChannelError("cannot start " + name + ": " +
                             std::generic_category().message(errno) +
                             "; it belongs beside this program or on the PATH, and needs Python 3");
}

std::pair<bool, std::string>
CallImporter(const std::vector<std::string>& words)
{
    std::array<int, 2> ends{};
    const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
    if (child < 0)
    {
        throw IndoorChannelError("cannot start the importer: " +
                                 std::generic_category().message(errno));
    }
    if (child == 0)
    {
        dup2(ends[1], STDOUT_FILENO);
        close(ends[0]);
        try
        {
            RunImporter(words);
        }
        catch (const std::exception& error)
        {
            const std::string message = error.what();
            _exit(write(ends[1], message.data(), message.size()) < 0 ? 2 : 1);
        }
    }
    close(ends[1]);
    std::string output;
    std::array<char, 65536> block{};
    ssize_t count = 0;
    while ((count = read(ends[0], block.data(), block.size())) > 0)
    {
        output.append(block.data(), count);
    }
    close(ends[0]);
    int status = 1;
    waitpid(child, &status, 0);
    return {count == 0 && status == 0, output};
}

} // namespace ns3::indoorchannel
