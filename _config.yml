title: Swarm Multi-objective Optimization
author: The mbwoa_edu authors
copyright: "2026"
only_build_toc_files: true

execute:
  execute_notebooks: cache
  timeout: 1800  # only to end a cell that hangs; a slow machine must still get its book
  stderr_output: error

html:
  favicon: _static/icon.svg

parse:
  myst_enable_extensions: [amsmath, colon_fence, deflist, dollarmath]

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx_exercise
    - sphinx_proof
    - mbwoa_course.site.extensions.rebuild
    - mbwoa_course.site.extensions.pages
    - mbwoa_course.site.extensions.cross_references
    - mbwoa_course.site.extensions.assignments
    - mbwoa_course.site.extensions.repository
    - mbwoa_course.site.extensions.live_code
  config:
    myst_heading_anchors: 3
    nb_execution_raise_on_error: true
    nb_execution_show_tb: true
    nb_merge_streams: true
    nb_render_markdown_format: myst
    autodoc_member_order: bysource
    autodoc_typehints: none
    default_role: code
    html_show_copyright: false
    togglebutton_open_on_print: false  # or a printed exam would show its answers
    html_context:
      default_mode: auto
    html_theme_options:
      back_to_top_button: false  # it covers sliders and scores
      navbar_persistent: []  # without this, the sidebar button is dead on a phone
      home_page_in_toc: true
