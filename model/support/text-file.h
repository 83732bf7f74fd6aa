// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TEXT_FILE_H
#define INDOOR_CHANNEL_TEXT_FILE_H

// The one place where files are opened. Every function throws IndoorChannelError on failure.

#include "text.h"

#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/**
 * \param path a file or pipe, within the limit on size
 * \param warn told, with the path, when the encoding had to be assumed
 * \return its text in UTF-8, with no byte-order mark and with "\n" for every line end
 */
std::string ReadTextFile(const std::string& path, const Warn& warn);

/// A file to write.
struct TextFile
{
    std::string path; //!< where
    std::string text; //!< what
};

/// Writes all the files whole. If one cannot be written, none is created or changed.
void WriteTextFiles(const std::vector<TextFile>& files);

/// Makes later writes refuse to replace these files, or any that this process reads or writes.
void ProtectFiles(const std::vector<std::string>& inputs);

/// \return whether the two paths lead to one file, which need not exist
bool IsSameFile(const std::string& a, const std::string& b);

/// Refuses a path that cannot be written, before long work is spent on its contents.
void CheckWritable(const std::string& path);

/// Prints a warning on the error stream.
void PrintWarning(const std::string& warning);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TEXT_FILE_H
