// SPDX-License-Identifier: GPL-2.0-only

#include "picture-files.h"

#include "../../model/support/text-file.h"
#include "png.h"

#include "ns3/indoor-channel-error.h"

#include <algorithm>
#include <filesystem>

namespace ns3::indoorchannel
{

namespace
{

std::string
GetEnding(const std::string& path)
{
    return ToLower(std::filesystem::path(path).extension().string());
}

} // namespace

std::vector<std::string>
ChooseFiles(const std::string& path)
{
    const std::string ending = GetEnding(path);
    for (const char* other : {".pdf", ".jpg", ".jpeg", ".eps"})
    {
        if (ending == other)
        {
            throw IndoorChannelError(path + ": pictures are SVG or PNG");
        }
    }
    if (!std::filesystem::path(path).has_filename())
    {
        throw IndoorChannelError(Quote(path) + " does not name a file");
    }
    std::vector<std::string> files{path};
    if (ending == ".png")
    {
        ConvertToPng(R"(<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>)");
    }
    else if (ending != ".svg" && ending != ".csv")
    {
        files = {path + ".svg", path + ".csv"};
    }
    std::for_each(files.begin(), files.end(), CheckWritable);
    return files;
}

void
WritePicture(const std::vector<std::string>& paths,
             const std::function<std::string()>& draw,
             const std::function<std::string()>& tabulate)
{
    std::vector<TextFile> files;
    files.reserve(paths.size());
    for (const auto& path : paths)
    {
        const std::string ending = GetEnding(path);
        files.push_back({path,
                         ending == ".png"   ? ConvertToPng(draw())
                         : ending == ".svg" ? draw()
                                            : tabulate()});
    }
    WriteTextFiles(files);
}

} // namespace ns3::indoorchannel
