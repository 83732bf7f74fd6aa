// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SCRATCH_FILE_H
#define INDOOR_CHANNEL_SCRATCH_FILE_H

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>
#include <unistd.h>

namespace ns3::indoorchannel
{

/// A temporary file, so that a fuzzer's bytes take the way that a user's file takes.
class ScratchFile
{
  public:
    /// Writes the bytes. A process has one such file at a time.
    ScratchFile(const uint8_t* data, std::size_t size)
        : m_path(std::filesystem::temp_directory_path() /
                 ("indoor-channel-fuzz-" + std::to_string(getpid())))
    {
        std::ofstream(m_path, std::ios::binary) << std::string(data, data + size);
    }

    ScratchFile(const ScratchFile&) = delete;
    ScratchFile& operator=(const ScratchFile&) = delete;

    ~ScratchFile()
    {
        std::error_code absent;
        std::filesystem::remove(m_path, absent);
    }

    /// \return where it is
    std::string GetPath() const
    {
        return m_path.string();
    }

  private:
    std::filesystem::path m_path; //!< in the temporary folder
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SCRATCH_FILE_H
