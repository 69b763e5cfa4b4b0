// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-test-files.h"

#include "ns3/wiretap-output-file.h"

#include <csignal>
#include <fcntl.h>
#include <iostream>
#include <sys/resource.h>

namespace ns3::wiretap
{
namespace
{

namespace fs = std::filesystem;
using test::ErrorOf;

test::Suite g_suite("wiretap-output-file");

void
Write(const std::string& path, const std::string& text)
{
    OutputFile file(path);
    file.Stream() << text;
    file.Commit();
}

WIRETAP_TEST(g_suite, Replace, "a file is replaced only on commit, and keeps its permissions")
{
    const test::Folder folder;
    const std::string path = folder.Write("out", "old");
    fs::permissions(path, fs::perms::owner_all);
    OutputFile(path).Stream() << "abandoned" << std::flush;
    WIRETAP_EXPECT_EQ(folder.Count(), 1, "no temporary is left");

    OutputFile file(path);
    const std::string text(200000, 'x');
    file.Stream() << text << std::flush;
    WIRETAP_EXPECT_TEXT(folder.Read("out"), "old", "");
    file.Commit();
    WIRETAP_EXPECT_EQ(folder.Read("out") == text, true, "");
    WIRETAP_EXPECT_EQ(fs::status(path).permissions() == fs::perms::owner_all, true, "");
    WIRETAP_EXPECT_EQ(folder.Count(), 1, "no temporary is left");

    file.Stream() << "too late";
    WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { file.Commit(); }), "cannot write");
}

WIRETAP_TEST(g_suite, Unwritable, "a path that cannot be written is refused at once")
{
    const test::Folder folder;
    const auto errorOf = [](const std::string& path) {
        return ErrorOf([&path] { const OutputFile file(path); });
    };
    const std::string path = folder.Path("no/out");
    WIRETAP_EXPECT_CONTAINS(errorOf(path), "cannot write '" + path + "': No such file");
    WIRETAP_EXPECT_CONTAINS(errorOf(""), "No such file");
    WIRETAP_EXPECT_CONTAINS(errorOf(folder.Path("")), "Is a directory");
    const OutputFile first(folder.Path("out"));
    WIRETAP_EXPECT_CONTAINS(errorOf(folder.Path("./out")), "another output goes there too");
}

WIRETAP_TEST(g_suite, FullDisk, "a full disk is reported, and the earlier file stays whole")
{
    const test::Folder folder;
    const std::string path = folder.Write("out", "old");
    const std::string message = test::AbortOf([&path] {
        const rlimit limit{1000, 1000};
        setrlimit(RLIMIT_FSIZE, &limit);
        std::signal(SIGXFSZ, SIG_IGN);
        std::cerr << ErrorOf([&path] { Write(path, std::string(2000, 'x')); });
        _exit(1);
    });
    WIRETAP_EXPECT_CONTAINS(message, "File too large; free some space");
    WIRETAP_EXPECT_TEXT(folder.Read("out"), "old", "");
    WIRETAP_EXPECT_EQ(folder.Count(), 1, "no temporary is left");

    if (fs::is_character_file("/dev/full"))
    {
        OutputFile full("/dev/full");
        full.Stream() << std::string(100000, 'x');
        WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { full.Check(); }), "No space left on device");
        WIRETAP_EXPECT_CONTAINS(ErrorOf([&] { full.Commit(); }), "No space left on device");
    }
}

WIRETAP_TEST(g_suite, QuickExit, "a program that ends at once leaves no temporary")
{
    const test::Folder folder;
    const std::string filesMeanwhile = test::AbortOf([&folder] {
        const OutputFile file(folder.Path("out"));
        std::cerr << folder.Count();
        std::quick_exit(1);
    });
    WIRETAP_EXPECT_TEXT(filesMeanwhile, "1", "");
    WIRETAP_EXPECT_EQ(folder.Count(), 0, "");
}

WIRETAP_TEST(g_suite, Links, "a link is followed, and an open descriptor is continued")
{
    const test::Folder folder;
    fs::create_symlink("target", folder.Path("link"));
    Write(folder.Path("link"), "first");
    WIRETAP_EXPECT_EQ(fs::is_symlink(folder.Path("link")), true, "");

    const int descriptor = open(folder.Path("target").c_str(), O_WRONLY | O_APPEND);
    Write("/dev/fd/" + std::to_string(descriptor), " second");
    close(descriptor);
    WIRETAP_EXPECT_TEXT(folder.Read("target"), "first second", "");
}

} // namespace
} // namespace ns3::wiretap
