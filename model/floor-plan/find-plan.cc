// SPDX-License-Identifier: GPL-2.0-only

#include "find-plan.h"

#include "../support/indoor-channel-error.h"

#include <dlfcn.h>
#include <filesystem>
#include <vector>

namespace ns3::indoorchannel
{

std::string
FindSample(const std::string& name)
{
    namespace fs = std::filesystem;
    std::vector<fs::path> folders;
    // An installed tree may be moved, so look from the library itself: lib/ or lib/<triplet>/.
    Dl_info library;
    if (dladdr(reinterpret_cast<void*>(&FindSample), &library) != 0)
    {
        const fs::path folder = fs::weakly_canonical(library.dli_fname).parent_path();
        folders.push_back(folder.parent_path() / "share/indoor-channel/floors");
        folders.push_back(folder.parent_path().parent_path() / "share/indoor-channel/floors");
    }
    folders.emplace_back(INDOOR_CHANNEL_SOURCE_DIR "/examples/floors");

    std::string tried;
    for (const auto& folder : folders)
    {
        std::error_code unreadable;
        if (fs::exists(folder / name, unreadable))
        {
            return (folder / name).string();
        }
        tried += " " + folder.string();
    }
    throw IndoorChannelError("there is no sample floor plan \"" + name + "\" in any of:" + tried);
}

std::string
FindPlan(const std::string& path)
{
    std::error_code unreadable;
    if (path.empty() || std::filesystem::path(path).has_parent_path() ||
        std::filesystem::exists(path, unreadable))
    {
        return path;
    }
    try
    {
        return FindSample(path);
    }
    catch (const IndoorChannelError&)
    {
        return path; // the reader says what is missing
    }
}

} // namespace ns3::indoorchannel
