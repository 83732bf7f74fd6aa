// SPDX-License-Identifier: GPL-2.0-only

#include "text-file.h"

#include "indoor-channel-error.h"
#include "input-limits.h"

#include "ns3/global-value.h"
#include "ns3/string.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iconv.h>
#include <iostream>
#include <unistd.h>

namespace ns3::indoorchannel
{

namespace
{

namespace fs = std::filesystem;
using namespace std::string_view_literals;

GlobalValue g_encoding("IndoorTextEncoding",
                       "The code page of input files that are not Unicode, such as CP1251",
                       StringValue(""),
                       MakeStringChecker());

/// The files that no output may replace, and what each is; nothing until ProtectFiles is called.
std::optional<std::vector<std::pair<std::string, const char*>>> g_protected;

void
Protect(const std::string& path, const char* role)
{
    if (g_protected)
    {
        g_protected->emplace_back(path, role);
    }
}

IndoorChannelError
SystemError(const std::string& path, const std::string& action, int number)
{
    return IndoorChannelError{path + ": cannot be " + action + ": " +
                              std::generic_category().message(number)};
}

std::string
ReadBytes(const std::string& path)
{
    std::ifstream file(path, std::ios::binary);
    const double limit = GetLimit(Limit::FILE_SIZE) * 1024 * 1024;
    std::string bytes;
    std::array<char, 65536> block{};
    while (file)
    {
        file.read(block.data(), block.size());
        bytes.append(block.data(), file.gcount());
        if (static_cast<double>(bytes.size()) > limit)
        {
            throw IndoorChannelError(path + ": is larger than " + DescribeLimit(Limit::FILE_SIZE));
        }
    }
    if (!file.eof())
    {
        throw SystemError(path, "read", errno);
    }
    return bytes;
}

/// \return the bytes in UTF-8, or nothing if they are not valid in that encoding, or it is unknown
std::optional<std::string>
Convert(std::string& bytes, const std::string& encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<intptr_t>(converter) == -1)
    {
        return std::nullopt;
    }
    std::string text(3 * bytes.size(), '\0');
    char* in = bytes.data();
    char* out = text.data();
    std::size_t inLeft = bytes.size();
    std::size_t outLeft = text.size();
    iconv(converter, &in, &inLeft, &out, &outLeft);
    iconv(converter, nullptr, nullptr, &out, &outLeft);
    iconv_close(converter);
    text.resize(text.size() - outLeft);
    return inLeft == 0 ? std::optional(std::move(text)) : std::nullopt;
}

/// \return the form of Unicode that a byte-order mark or the zero bytes show, or ""
std::string
DetectWideEncoding(std::string_view bytes)
{
    for (const auto& [mark, encoding] : {std::pair{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                         std::pair{"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                         std::pair{"\xFF\xFE"sv, "UTF-16LE"},
                                         std::pair{"\xFE\xFF"sv, "UTF-16BE"}})
    {
        if (bytes.substr(0, mark.size()) == mark)
        {
            return encoding;
        }
    }
    // Our files are mostly ASCII, so in UTF-16 every other byte is zero.
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < bytes.size(); ++i)
    {
        zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
    }
    if (std::max(zeros[0], zeros[1]) > bytes.size() / 4)
    {
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    }
    return "";
}

/// \return the encodings to try in turn. A wrong one garbles names, but all in the same way.
std::vector<std::string>
GetLikelyCodePages(std::string_view bytes)
{
    // Latin-1 takes the five bytes that Windows-1252 lacks.
    std::vector<std::string> pages{"CP1252", "ISO-8859-1"};
    // The second byte of a Japanese or Chinese character may be a backslash, which would break
    // JSON.
    const auto hidesBackslash = [](char a, char b) { return (a & 0x80) != 0 && b == '\\'; };
    if (std::adjacent_find(bytes.begin(), bytes.end(), hidesBackslash) != bytes.end())
    {
        pages.insert(pages.begin(), {"CP932", "GBK"});
    }
    return pages;
}

std::string
Decode(std::string bytes, const std::string& path, const Warn& warn)
{
    const std::string wide = DetectWideEncoding(bytes);
    if (wide.empty() && bytes.find('\0') != std::string::npos)
    {
        throw IndoorChannelError(path + ": is not text; save a plan as JSON and a table as CSV");
    }
    if (auto text = Convert(bytes, wide.empty() ? "UTF-8" : wide))
    {
        return std::move(*text);
    }
    StringValue chosen;
    g_encoding.GetValue(chosen);
    if (const std::string encoding = wide.empty() ? chosen.Get() : wide; !encoding.empty())
    {
        if (auto text = Convert(bytes, encoding))
        {
            return std::move(*text);
        }
        throw IndoorChannelError(path + ": cannot be read as " + Quote(encoding) +
                                 "; save it as UTF-8");
    }
    for (const auto& encoding : GetLikelyCodePages(bytes))
    {
        if (auto text = Convert(bytes, encoding))
        {
            warn(std::string(path).append(": is not UTF-8, so it is read as ").append(encoding) +
                 "; if names look wrong, give its code page, as in --IndoorTextEncoding=CP1251");
            return std::move(*text);
        }
    }
    throw IndoorChannelError(path + ": is not UTF-8; save it as that");
}

/// Devices and pipes, such as /dev/stdout, are written in place; they cannot be replaced.
bool
IsSpecial(const std::string& path)
{
    std::error_code missing;
    return fs::is_other(path, missing);
}

/// \return the file that the path leads to, so that a link to it survives
std::string
Resolve(const std::string& path)
{
    std::error_code failed;
    const fs::path target = fs::weakly_canonical(path, failed);
    return failed ? path : target.string();
}

std::string
DraftPath(const std::string& path)
{
    return Resolve(path) + "." + std::to_string(getpid()) + ".part";
}

} // namespace

std::string
ReadTextFile(const std::string& path, const Warn& warn)
{
    Protect(path, "an input");
    std::string text = Decode(ReadBytes(path), path, warn);
    std::size_t size = 0;
    char previous = '\0';
    for (std::size_t i = text.rfind("\xEF\xBB\xBF", 0) == 0 ? 3 : 0; i < text.size(); ++i)
    {
        const char c = text[i];
        if (c == '\0')
        {
            throw IndoorChannelError(path + ": is not text; save it as UTF-8");
        }
        const bool dosEndMark = c == '\x1A' && i + 1 == text.size();
        if (!dosEndMark && (c != '\n' || previous != '\r'))
        {
            text[size++] = c == '\r' ? '\n' : c;
        }
        previous = c;
    }
    text.resize(size);
    return text;
}

void
ProtectFiles(const std::vector<std::string>& inputs)
{
    g_protected.emplace();
    for (const std::string& path : inputs)
    {
        Protect(path, "an input");
    }
}

bool
IsSameFile(const std::string& a, const std::string& b)
{
    std::error_code missing;
    const auto resolve = [&](const std::string& path) {
        return Resolve(fs::absolute(path, missing).string());
    };
    return !IsSpecial(a) && (fs::equivalent(a, b, missing) || resolve(a) == resolve(b));
}

void
CheckWritable(const std::string& path)
{
    for (std::size_t i = 0; g_protected && i < g_protected->size(); ++i)
    {
        if (const auto& [other, role] = (*g_protected)[i]; IsSameFile(path, other))
        {
            throw IndoorChannelError(
                path + ": is " + role +
                " of this command, and would be lost; give the output another name");
        }
    }
    std::error_code missing;
    if (fs::is_directory(path, missing))
    {
        throw SystemError(path, "written", EISDIR);
    }
    const fs::path folder = fs::path(path).parent_path() / ".";
    if (access(fs::exists(path, missing) ? path.c_str() : folder.c_str(), W_OK) != 0)
    {
        throw SystemError(path, "written", errno);
    }
}

void
WriteTextFiles(const std::vector<TextFile>& files)
{
    try
    {
        for (const auto& [path, text] : files)
        {
            CheckWritable(path);
            std::ofstream file(IsSpecial(path) ? path : DraftPath(path), std::ios::binary);
            file << text;
            file.close();
            if (!file)
            {
                throw SystemError(path, "written", errno);
            }
        }
        for (const auto& [path, text] : files)
        {
            std::error_code missing;
            if (const auto old = fs::status(path, missing); fs::is_regular_file(old))
            {
                fs::permissions(DraftPath(path), old.permissions(), missing);
            }
            Protect(path, "another output");
            if (!IsSpecial(path) && rename(DraftPath(path).c_str(), Resolve(path).c_str()) != 0)
            {
                throw SystemError(path, "written", errno);
            }
        }
    }
    catch (const IndoorChannelError&)
    {
        for (const auto& file : files)
        {
            std::error_code absent;
            fs::remove(DraftPath(file.path), absent);
        }
        throw;
    }
}

void
PrintWarning(const std::string& warning)
{
    std::cerr << "warning: " << warning << '\n';
}

} // namespace ns3::indoorchannel
