"""``python -m publish`` builds the site, its slides and its PDF."""

from mbwoa_course.site.command import main

if __name__ == "__main__":
    main()
