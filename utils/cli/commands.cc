// SPDX-License-Identifier: GPL-2.0-only

#include "commands.h"

#include "../../model/support/text-file.h"

#include <iostream>

namespace ns3::indoorchannel
{

void
WriteOutput(const Arguments& arguments, const std::string& text)
{
    const std::string path = arguments.Get("output", "-").text;
    if (path == "-")
    {
        std::cout << text;
    }
    else
    {
        WriteTextFiles({{path, text}});
    }
}

} // namespace ns3::indoorchannel
